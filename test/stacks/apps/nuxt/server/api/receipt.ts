import { receipt } from '~~/features/shop/till';
import { charge } from '#hooks';

export default defineEventHandler(() => `server ${receipt()} ${charge().join()}`);
