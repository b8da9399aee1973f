import { receipt } from '@/modules/shop/till';
import { charge } from '#hooks';
import { Basket } from './basket';

export const dynamic = 'force-dynamic';

export default function Page() {
  return (
    <main>
      <p>{`server ${receipt()}`}</p>
      <p>{charge().join()}</p>
      <Basket />
    </main>
  );
}
