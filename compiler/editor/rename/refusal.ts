import type { Place } from '../../diagnostics/place.js';

/** Why a rename cannot be made whole. The reason goes on from the place, if there is one: "main.ts:3 calls…". */
export class Refusal extends Error {
  readonly place: Place | undefined;

  constructor(reason: string, place?: Place) {
    super(reason);
    this.place = place;
  }
}
