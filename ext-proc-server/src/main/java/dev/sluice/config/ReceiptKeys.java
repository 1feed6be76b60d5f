package dev.sluice.config;

final class ReceiptKeys implements KeyGroup {}
