package dev.sluice.config;

/** The keys of {@code results}. */
final class ShortenKeys implements KeyGroup {}
