// The twin of models/names.ts, for System.Text.Json's naming policies.
using System.Collections.Generic;
using System.Linq;
using System.Text.Json;

public class Acronyms
{
    public int IOStream2ID { get; set; }
    public int URL { get; set; }
    public int UserIDs { get; set; }
    public int HTMLBody { get; set; }
    public int Line1 { get; set; }
    public int Utf8Text { get; set; }
    public int Is2FAEnabled { get; set; }
    public int X { get; set; }
    public int ÉtatCivil { get; set; }
}

public class Oddities : Acronyms
{
    public int SHA256 { get; set; }
    public int X509v3 { get; set; }
    public int MAX_VALUE { get; set; }
    public int Under_score { get; set; }
    public int _Hidden { get; set; }
    public int Straße { get; set; }
}

public static class Names
{
    public static Acronyms Acronyms() => Numbered(new Acronyms());

    public static Oddities Oddities() => Numbered(new Oddities());

    /// Each member holds the length of its name.
    static T Numbered<T>(T instance)
    {
        foreach (var property in typeof(T).GetProperties()) property.SetValue(instance, property.Name.Length);
        return instance;
    }

    /// What each policy makes of every short name over these characters.
    public static Dictionary<string, Dictionary<string, string>> Spellings()
    {
        var names = NamesOver("Ab1_ ", 6).Concat(NamesOver("AbÉßİıΣ語-", 3)).Distinct().ToList();
        return typeof(JsonNamingPolicy).GetProperties().ToDictionary(
            policy => policy.Name,
            policy => names.ToDictionary(name => name, ((JsonNamingPolicy)policy.GetValue(null)).ConvertName));
    }

    static IEnumerable<string> NamesOver(string characters, int longest) => longest == 0
        ? []
        : NamesOver(characters, longest - 1).Prepend("").SelectMany(start => characters.Select(last => start + last));
}
