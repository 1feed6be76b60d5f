package dev.sluice.config;

/** The keys of {@code egress}. */
final class EgressKeys implements KeyGroup {}
