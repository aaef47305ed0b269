import { json } from "wireform";
import type { Account, Order } from "../models/records.js";

export const parse = (text: string) => json.parse<Order>(text);
export const stringify = (order: Order) => json.stringify(order);
export const parseAccounts = (text: string) => json.parse<Account[]>(text);
