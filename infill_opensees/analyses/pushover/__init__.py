"""A push to failure, alone or bare beside infilled."""
