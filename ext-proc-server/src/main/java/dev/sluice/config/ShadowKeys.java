package dev.sluice.config;

final class ShadowKeys implements KeyGroup {}
