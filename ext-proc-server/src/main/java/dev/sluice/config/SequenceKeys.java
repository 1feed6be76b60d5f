package dev.sluice.config;

final class SequenceKeys implements KeyGroup {}
