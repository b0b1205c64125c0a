"""`ghgcheck serve`: pages and an API in front of `checker.check`.

web/    answers requests, and parses no uploaded file
jobs/   keeps the queue in the data folder, and watches over the worker processes
rounds/ a project's responses, and what each round of it changed
work/   runs inside a worker: unpacks, checks, and writes the view that the pages read
"""
