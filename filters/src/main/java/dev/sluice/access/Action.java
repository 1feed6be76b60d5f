package dev.sluice.access;

/** What a rule asks for, mildest first. Of the rules that apply, the strictest decides. */
public enum Action {
  ALLOW,
  /** Allows what a person approves. */
  ASK,
  DENY;

  /** Whether a part of a rule with this action fits well enough. */
  boolean appliesAt(Match match) {
    return match == Match.YES || match == (this == ALLOW ? Match.OPEN : Match.DOUBT);
  }
}
