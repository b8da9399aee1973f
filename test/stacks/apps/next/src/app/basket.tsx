'use client';
import { receipt } from '@/modules/shop/till';

export function Basket() {
  return <p>{`client ${receipt()}`}</p>;
}
