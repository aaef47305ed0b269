// Between instances and plain data, against the libraries that do that.

import { instanceToPlain, plainToInstance } from "class-transformer";
import { json, type JsonCodec } from "wireform";
import { Account, makeAccount, makeOrder, Order } from "../models/records.js";
import { asData, type Row } from "../support/measure.js";
import { zodFor } from "../support/peers.js";
import { times } from "../support/random.js";

function rowsOf(
  name: string,
  codec: JsonCodec<unknown>,
  Class: new () => unknown,
  make: (index: number) => unknown,
): Row[] {
  const data = times(1000, make).map(asData);
  const zod = zodFor(codec["~standard"].jsonSchema.input({ target: "draft-2020-12" }));
  const reading = { inputs: data, wireform: (each: unknown) => codec.fromValue(each), comparable: asData };
  return [
    {
      ...reading,
      name: `fromValue ${name}, against zod`,
      target: [1.5, 1.5],
      baseline: (each: unknown) => zod.parse(each),
    },
    {
      ...reading,
      name: `fromValue ${name}, against class-transformer`,
      target: [10, 10],
      baseline: (each: unknown) => plainToInstance(Class, each),
    },
    {
      name: `toValue ${name}, against class-transformer`,
      target: [10, 10],
      inputs: data.map((each) => codec.fromValue(each)),
      baseline: (each: unknown) => instanceToPlain(each),
      wireform: (each: unknown) => codec.toValue(each),
      comparable: asData,
    },
  ];
}

export function valueRows(): Row[] {
  return [
    ...rowsOf("accounts", json.codec<Account>(), Account, makeAccount),
    ...rowsOf("orders", json.codec<Order>(), Order, makeOrder),
  ];
}
