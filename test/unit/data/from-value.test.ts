import { expect, test } from "vitest";
import { json } from "wireform";

class Forms {
  /** @serial as=hex */
  h = new Uint8Array();
  /** @serial as=unixSeconds */
  at = new Date(0);
  byDay = new Map<Date, number>();
  byFlag = new Map<boolean, string>();
}

test("fromValue takes bytes, dates and maps whatever their wire form", () => {
  const data = {
    h: new Uint8Array([0xd7, 0x6d, 0xf8]),
    at: new Date(5000),
    byDay: new Map([[new Date(1), 1]]),
    byFlag: new Map([[true, "y"]]),
  };
  const forms = json.fromValue<Forms>(data);
  expect(forms).toEqual(data);
  expect(forms.h).not.toBe(data.h);
  expect(forms.at).not.toBe(data.at);
  expect(json.fromValue<Forms>({ ...new Forms() })).toEqual(new Forms());
  expect(json.fromValue<Forms>(json.toValue(forms))).toEqual(data);
});
