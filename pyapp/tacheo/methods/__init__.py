"""One surveying method a module: plain functions whose results keep their intermediate values."""
