// The records again, with their members by position.

import { Account, Address, Customer, Line, Order } from "./records.js";

/** @msgpack as=tuple */
export class CustomerRow extends Customer {}

/** @msgpack as=tuple */
export class LineRow extends Line {}

/** @msgpack as=tuple */
export class OrderRow extends Order {
  declare customer: CustomerRow;
  declare lines: LineRow[];
}

/** @msgpack as=tuple */
export class AddressRow extends Address {}

/** @msgpack as=tuple */
export class AccountRow extends Account {
  declare address: AddressRow;
}
