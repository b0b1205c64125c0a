"""Hold one result against another: an earlier check, or a report against its project."""
