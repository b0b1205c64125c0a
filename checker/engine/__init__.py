"""Load rule packs, judge fact tables and make findings. It knows no subject matter."""
