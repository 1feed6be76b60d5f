package dev.sluice.scan;

/** One place where one rule matched. */
record Match(Rule rule, int start, int end) {}
