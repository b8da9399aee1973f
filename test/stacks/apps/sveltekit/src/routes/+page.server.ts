import { charge } from '#hooks';
import { receipt } from '../modules/shop/till';

export const load = () => ({ text: `server ${receipt()} ${charge().join()}` });
