using System.Collections;
using System.Globalization;
using System.Text.Json;

namespace EitPlugin.Formats;

/// <summary>An object of a JSON document, whose keys are written in the order in which they were set.</summary>
internal sealed class JsonTable : OrderedDictionary<string, object?>;

/// <summary>JSON without the serialiser, whose reflection would take longer than the rest of the writing.</summary>
internal static class PlainJson
{
    /// <summary>Writes plain values, lists and dictionaries. JSON has no NaN or infinity, so they become null.</summary>
    public static void Write(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
            case double special when !double.IsFinite(special):
                json.WriteNullValue();
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case byte[] bytes:
                json.WriteBase64StringValue(bytes);
                break;
            case Point point:
                Write(json, new object[] { point.X, point.Y, point.Z });
                break;
            case IDictionary table:
                json.WriteStartObject();
                foreach (DictionaryEntry entry in table)
                {
                    json.WritePropertyName((string)entry.Key);
                    Write(json, entry.Value);
                }
                json.WriteEndObject();
                break;
            case IEnumerable list and not string:
                json.WriteStartArray();
                foreach (object? item in list)
                    Write(json, item);
                json.WriteEndArray();
                break;
            default:
                json.WriteStringValue(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }
}
