"""What runs inside a worker process. Only this code reads what users upload."""
