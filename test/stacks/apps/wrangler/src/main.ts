import { receipt } from './modules/shop/till';

export default { fetch: () => new Response(`server ${receipt()}`) };
