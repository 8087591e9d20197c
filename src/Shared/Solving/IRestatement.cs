namespace Nlns.Solving;

/// <summary>The user's instance and initial plan in another form, which is searched in their place.</summary>
internal interface IRestatement
{
    Instance Instance { get; }
    Plan? Initial { get; }

    /// <summary>What a plan for <see cref="Instance"/> means for the user's.</summary>
    Plan ToOriginal(Plan found);
}
