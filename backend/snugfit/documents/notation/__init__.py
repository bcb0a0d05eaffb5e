"""The one-line notation of Parigi Polverini, Zanchettin and Rocco (4.4). docs/exchange.md gives its grammar."""
