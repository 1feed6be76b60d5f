package dev.sluice.scan;

/** What an operator needs to know of a rule. */
public record RuleSummary(String id, Category category, int score, int fieldScore, String reason) {}
