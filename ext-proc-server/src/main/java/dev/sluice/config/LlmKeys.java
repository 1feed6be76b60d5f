package dev.sluice.config;

/** The keys of {@code llm}. */
final class LlmKeys implements KeyGroup {}
