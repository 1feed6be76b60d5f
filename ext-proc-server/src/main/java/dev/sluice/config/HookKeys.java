package dev.sluice.config;

final class HookKeys implements KeyGroup {}
