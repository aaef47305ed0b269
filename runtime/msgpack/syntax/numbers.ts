/** The number at `p`. An integer that a double may not hold exactly is a bigint. */
export function numberAt(view: DataView, p: number): number | bigint {
  switch (view.getUint8(p)) {
    case 0xca:
      return view.getFloat32(p + 1);
    case 0xcb:
      return view.getFloat64(p + 1);
    case 0xcc:
      return view.getUint8(p + 1);
    case 0xcd:
      return view.getUint16(p + 1);
    case 0xce:
      return view.getUint32(p + 1);
    case 0xcf: {
      const value = view.getUint32(p + 1) * 2 ** 32 + view.getUint32(p + 5);
      return value <= Number.MAX_SAFE_INTEGER ? value : view.getBigUint64(p + 1);
    }
    case 0xd0:
      return view.getInt8(p + 1);
    case 0xd1:
      return view.getInt16(p + 1);
    case 0xd2:
      return view.getInt32(p + 1);
    case 0xd3: {
      const value = view.getInt32(p + 1) * 2 ** 32 + view.getUint32(p + 5);
      return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : view.getBigInt64(p + 1);
    }
    default:
      return view.getInt8(p);
  }
}
