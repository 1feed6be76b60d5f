package dev.sluice.config;

final class FlowKeys implements KeyGroup {}
