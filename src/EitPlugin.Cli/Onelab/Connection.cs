using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace EitPlugin.Cli.Onelab;

internal enum MessageType
{
    Start = 1,
    Stop = 2,
    Info = 10,
    Warning = 11,
    Error = 12,
    Progress = 13,
    MergeFile = 20,
    RunScript = 21,
    Parameter = 23,
    Query = 24,
}

/// <summary>
/// The socket on which Gmsh listens. A message is its type, its length and its text.
/// Once Gmsh has gone, nothing is sent and nothing is found, so that a run can still save what it has.
/// </summary>
internal sealed class Connection : IDisposable
{
    /// <summary>Gmsh starts a solver before it listens, and waits this long for it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource lost = new();
    private readonly NetworkStream stream;

    public Connection(string address)
    {
        stream = new NetworkStream(Connect(address), ownsSocket: true);
        Send(MessageType.Start, $"{Environment.ProcessId}");
    }

    /// <summary>Cancelled once Gmsh has gone.</summary>
    public CancellationToken Lost => lost.Token;

    public void Send(MessageType type, string text) => Exchange(type, text, expectsReply: false);

    public void Set(Parameter parameter) => Send(MessageType.Parameter, parameter.ToString());

    /// <summary>Null if there is none. Gmsh's own options are found too.</summary>
    public Parameter? Get(string name, bool isNumber = false)
    {
        var reply = Exchange(MessageType.Query, new Parameter(name, "0", isNumber).ToString(), expectsReply: true);
        return reply is (MessageType.Parameter, var text) ? Parameter.Parse(text) : null;
    }

    public void Dispose()
    {
        Send(MessageType.Stop, "Goodbye!");
        stream.Dispose();
        lost.Dispose();
    }

    private (MessageType Type, string Text)? Exchange(MessageType type, string text, bool expectsReply)
    {
        byte[] body = Encoding.UTF8.GetBytes(text);
        lock (gate)
            try
            {
                stream.Write([.. BitConverter.GetBytes((int)type), .. BitConverter.GetBytes(body.Length), .. body]);
                return expectsReply ? Receive() : null;
            }
            catch (IOException)
            {
                lost.Cancel();
                return null;
            }
    }

    private (MessageType, string) Receive()
    {
        var head = new byte[8];
        stream.ReadExactly(head);
        var body = new byte[BitConverter.ToInt32(head, 4)];
        stream.ReadExactly(body);
        return ((MessageType)BitConverter.ToInt32(head, 0), Encoding.UTF8.GetString(body));
    }

    private static Socket Connect(string address)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var place = PlaceOf(address);
            var socket = place is DnsEndPoint
                ? new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true }
                : new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            try
            {
                socket.Connect(place);
                return socket;
            }
            catch (SocketException failure)
            {
                socket.Dispose();
                if (clock.Elapsed > Patience)
                    throw new IOException($"Gmsh does not listen on {address}: {failure.Message}", failure);
                Thread.Sleep(20);
            }
        }
    }

    /// <summary>HOST:PORT, or else the path of a socket.</summary>
    private static EndPoint PlaceOf(string address)
    {
        if (!address.AsSpan().ContainsAny('/', '\\') && address.Split(':') is [var host, var digits]
            && ushort.TryParse(digits, CultureInfo.InvariantCulture, out ushort port))
            return new DnsEndPoint(host is "" ? "localhost" : host, port);
        try
        {
            return new UnixDomainSocketEndPoint(address);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new InputException(
                $"\"{address}\" is empty, or too long for a socket. In Gmsh, set Solver.SocketName to \"127.0.0.1:0\".");
        }
    }
}
