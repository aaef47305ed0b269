using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Runtime.CompilerServices;

/// Marks a sample whose twin holds a Date or a number. Those lose offsets, ticks below a millisecond and trailing zeros.
[AttributeUsage(AttributeTargets.Method)]
class RoundedAttribute : Attribute { }

/// Walks two object graphs side by side: their types, their values, and which objects are the same one.
class Comparison
{
    readonly List<string> differences = new List<string>();
    // These tables go by identity, where a Dictionary would take two equal records for one.
    readonly ConditionalWeakTable<object, object> twins = new ConditionalWeakTable<object, object>(), met = new ConditionalWeakTable<object, object>();
    bool isRounded;

    public static List<string> Of(object expected, object actual, bool isRounded)
    {
        var comparison = new Comparison { isRounded = isRounded };
        comparison.Walk("$", expected, actual);
        return comparison.differences;
    }

    bool Same(string path, object expected, object actual)
    {
        if (!Equals(expected, actual)) differences.Add($"{path}: expected {expected ?? "null"}, found {actual ?? "null"}");
        return Equals(expected, actual);
    }

    void Walk(string path, object expected, object actual)
    {
        if (!Same(path, expected?.GetType(), actual?.GetType()) || expected == null) return;
        if (expected is ValueType || expected is string || expected is Uri) Same(path, Comparable(expected), Comparable(actual));
        else if (IsFirstMeeting(path, expected, actual)) WalkInside(path, expected, actual);
    }

    /// Equals overlooks a time's kind or offset, and a decimal's scale.
    object Comparable(object value)
    {
        if (value is DateTime time) return isRounded ? time.ToUniversalTime().ToString("yyyy-MM-dd HH:mm:ss.fff") : time.ToString("o");
        if (value is DateTimeOffset zoned) return isRounded ? Comparable(zoned.UtcDateTime) : zoned.ToString("o");
        if (value is decimal number && !isRounded) return number.ToString(CultureInfo.InvariantCulture);
        return value;
    }

    bool IsFirstMeeting(string path, object expected, object actual)
    {
        object twin, earlier;
        if (twins.TryGetValue(expected, out twin) || met.TryGetValue(actual, out earlier))
        {
            if (twin != actual) differences.Add($"{path}: not the same object");
            return false;
        }
        twins.Add(expected, actual);
        met.Add(actual, expected);
        return true;
    }

    void WalkInside(string path, object expected, object actual)
    {
        if (expected is IDictionary)
        {
            IDictionary one = (IDictionary)expected, other = (IDictionary)actual;
            if (!Same(path + ".Count", one.Count, other.Count)) return;
            foreach (var key in one.Keys)
                if (Same($"{path} has {key}", true, other.Contains(key))) Walk($"{path}[{key}]", one[key], other[key]);
        }
        else if (expected is IEnumerable)
        {
            List<object> one = ((IEnumerable)expected).Cast<object>().ToList(), other = ((IEnumerable)actual).Cast<object>().ToList();
            if (!Same(path + ".Count", one.Count, other.Count)) return;
            for (var i = 0; i < one.Count; i++) Walk($"{path}[{i}]", one[i], other[i]);
        }
        else
        {
            // The models keep all their data in public fields and properties.
            foreach (var field in expected.GetType().GetFields())
                Walk($"{path}.{field.Name}", field.GetValue(expected), field.GetValue(actual));
            foreach (var property in expected.GetType().GetProperties())
                Walk($"{path}.{property.Name}", property.GetValue(expected), property.GetValue(actual));
        }
    }
}
