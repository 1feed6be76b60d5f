package dev.sluice.config;

final class KillSwitchKeys implements KeyGroup {}
