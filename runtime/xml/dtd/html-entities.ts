// HTML's entities for Latin-1 and punctuation, which feeds often use without declaring them.

/** Each run of names stands for consecutive characters from the code before it. */
const RUNS = `
  160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro
  para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil
  Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave
  Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml
  igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute
  thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde 8194 ensp emsp 8201 thinsp
  8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo bdquo 8224 dagger Dagger bull
  8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo 8254 oline 8260 frasl 8364 euro 8482 trade
  8592 larr uarr rarr darr harr 8722 minus`;

let characters: Map<string, string> | undefined;

export function htmlEntity(name: string): string | undefined {
  if (!characters) {
    characters = new Map();
    let code = 0;
    for (const word of RUNS.trim().split(/\s+/))
      if (/^\d/.test(word)) code = Number(word);
      else characters.set(word, String.fromCharCode(code++));
  }
  return characters.get(name);
}
