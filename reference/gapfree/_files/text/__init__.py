"""CSV and its relatives. Every command reads them by one route: decoding, records, parser, reader."""
