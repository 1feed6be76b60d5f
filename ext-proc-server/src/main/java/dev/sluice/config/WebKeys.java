package dev.sluice.config;

/** The keys of {@code media}. */
final class WebKeys implements KeyGroup {}
