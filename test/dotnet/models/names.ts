// The twin of peer/Names.cs.

export class Acronyms {
  IOStream2ID = 0;
  URL = 0;
  UserIDs = 0;
  HTMLBody = 0;
  Line1 = 0;
  Utf8Text = 0;
  Is2FAEnabled = 0;
  X = 0;
  ÉtatCivil = 0;
}

/** Names that Wireform's own policies spell in another way than System.Text.Json's. */
export class Oddities extends Acronyms {
  SHA256 = 0;
  X509v3 = 0;
  MAX_VALUE = 0;
  Under_score = 0;
  _Hidden = 0;
  Straße = 0;
}
