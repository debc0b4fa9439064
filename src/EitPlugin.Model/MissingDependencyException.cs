namespace EitPlugin;

/// <summary>A library or program that the work needs is not installed.</summary>
/// <param name="message">What is missing, and the command that installs it.</param>
public sealed class MissingDependencyException(string message) : Exception(message);
