package dev.sluice.config;

final class PinKeys implements KeyGroup {}
