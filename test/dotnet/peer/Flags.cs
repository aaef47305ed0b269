// The twin of models/flags.ts, for every serializer.
using System;
using System.Collections.Generic;
using Access;

namespace Access
{
    [Flags] public enum Rights { None = 0, Read = 1, Write = 2, Edit = 3, Delete = 8 }

    /// No member stands for none, and one is wider than 32 bits.
    [Flags] public enum Days : long { Monday = 1, Friday = 16, Leap = 1L << 40 }

    public class Grant
    {
        public Rights Both, Composite, Empty, Single;
        public Days Never, Wide;
        public Rights? Unset;
        public List<Rights> History;
    }
}

public static class Flags
{
    public static Grant Grant() => new Grant
    {
        Both = Rights.Read | Rights.Delete, Composite = Rights.Edit | Rights.Delete, Single = Rights.Write,
        Wide = Days.Friday | Days.Leap, History = new List<Rights> { Rights.Edit, Rights.None, Rights.Write | Rights.Delete },
    };
}
