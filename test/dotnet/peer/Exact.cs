// The twin of models/exact.ts: values that a number or a Date would change.
using System;
using System.Collections.Generic;
using System.Runtime.Serialization;
using Books;

namespace Books
{
    [DataContract]
    public class Ledger
    {
        [DataMember] public List<decimal> Amounts { get; set; }
        [DataMember] public Guid Key { get; set; }
        [DataMember] public List<TimeSpan> Spans { get; set; }
    }

    [DataContract]
    public class Calendar
    {
        [DataMember] public DateOnly Day { get; set; }
        [DataMember] public DateOnly FirstDay { get; set; }
        [DataMember] public List<DateOnly> Holidays { get; set; }
        [DataMember] public TimeOnly LastTick { get; set; }
        [DataMember] public TimeOnly Noon { get; set; }
    }

    [DataContract]
    public class Moments
    {
        [DataMember] public DateTime Local { get; set; }
        [DataMember] public DateTime Unspecified { get; set; }
        [DataMember] public DateTime Utc { get; set; }
        [DataMember] public DateTimeOffset Zoned { get; set; }
    }
}

public static class Exact
{
    public static Ledger Ledger() => new()
    {
        Amounts = [decimal.MaxValue, decimal.MinValue, 0.0000000000000000000000000001m, 19.90m, 1234567890.123456789012345678m],
        Key = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"),
        Spans = [new TimeSpan(1, 2, 3, 4) + TimeSpan.FromTicks(1), TimeSpan.Zero, TimeSpan.MinValue],
    };

    public static Calendar Calendar() => new()
    {
        Day = new(2024, 2, 29), FirstDay = DateOnly.MinValue, Holidays = [DateOnly.MaxValue], LastTick = TimeOnly.MaxValue, Noon = new(12, 0),
    };

    public static Moments Moments()
    {
        var time = new DateTime(2024, 2, 29, 1, 2, 3).AddTicks(1234567);
        return new()
        {
            Unspecified = time, Utc = DateTime.SpecifyKind(time, DateTimeKind.Utc), Local = DateTime.SpecifyKind(time, DateTimeKind.Local),
            Zoned = new(time, TimeSpan.FromMinutes(-210)),
        };
    }
}
