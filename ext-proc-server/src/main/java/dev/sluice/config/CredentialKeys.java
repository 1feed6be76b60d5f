package dev.sluice.config;

final class CredentialKeys implements KeyGroup {}
