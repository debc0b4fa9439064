namespace EitPlugin.Abstractions;

/// <summary>The user's input cannot be used. The message names the file, the place and the cause, and is shown as it is.</summary>
/// <param name="message">What is wrong and, where it is known, how to mend it.</param>
/// <param name="inner">The failure that revealed it.</param>
public sealed class InputException(string message, Exception? inner = null) : Exception(message, inner);
