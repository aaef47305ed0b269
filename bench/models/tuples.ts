// The records again, with their members by position.

/** @msgpack as=tuple */
export class CustomerRow {
  id!: number;
  fullName!: string;
  email!: string;
}

/** @msgpack as=tuple */
export class LineRow {
  constructor(
    readonly sku: string,
    public quantity: number,
    public unitPrice: number,
  ) {}
}

/** @msgpack as=tuple */
export class OrderRow {
  id!: number;
  status!: "new" | "paid" | "shipped" | "cancelled";
  placedAt!: Date;
  customer!: CustomerRow;
  lines: LineRow[] = [];
  total!: number;
  currency!: string;
  isGift = false;
  note?: string;
}

/** @msgpack as=tuple */
export class AddressRow {
  street!: string;
  city!: string;
  postCode!: string;
  latitude!: number;
  longitude!: number;
}

/** @msgpack as=tuple */
export class AccountRow {
  id!: string;
  userName!: string;
  displayName!: string;
  avatarUrl!: string;
  age!: number;
  isVerified!: boolean;
  followerCount!: number;
  managerId!: number | null;
  address!: AddressRow;
  roles!: string[];
  recentScores!: number[];
}
