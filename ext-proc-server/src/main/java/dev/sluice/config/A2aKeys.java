package dev.sluice.config;

/** The keys of {@code a2a}. */
final class A2aKeys implements KeyGroup {}
