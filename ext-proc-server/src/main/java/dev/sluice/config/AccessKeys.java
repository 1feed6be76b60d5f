package dev.sluice.config;

final class AccessKeys implements KeyGroup {}
