// The .NET side of the interop tests. Each line of input is a JSON request, and each line of output its reply.
//   {"serializer", "model"}              gives {"document"}: the model as that serializer writes it
//   {"serializer", "model", "document"}  gives {"differences", "echo"}: how what that serializer reads differs from the
//                                        model, and that value written again
// build.ts lists the files that Mono compiles too. Those keep to C# 7.
using System;
using System.Collections.Generic;
using System.IO;
using System.Reflection;
using System.Text;

static class Program
{
    static void Main()
    {
        var utf8 = new UTF8Encoding(false);
        var input = new StreamReader(Console.OpenStandardInput(), utf8);
        var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
        for (string line; (line = input.ReadLine()) != null;)
            output.WriteLine(Serializers.WriteReply(Answer(Serializers.ReadRequest(line))));
    }

    static object Answer(Dictionary<string, string> request)
    {
        try
        {
            // "Contracts.Team" is the method Team of the class Contracts. Its return type is the declared type.
            var path = request["model"].Split('.');
            var sample = Type.GetType(path[0], true).GetMethod(path[1]);
            var serializer = Serializers.Named(request["serializer"], sample.ReturnType);
            var value = sample.Invoke(null, null);
            if (!request.ContainsKey("document")) return new { document = serializer.Write(value) };
            var read = serializer.Read(request["document"]);
            var differences = Comparison.Of(value, read, sample.IsDefined(typeof(RoundedAttribute)));
            return new { differences, echo = serializer.Write(read) };
        }
        catch (Exception error)
        {
            return new { error = error.GetBaseException().Message };
        }
    }
}
