def field(record, *names):
    found = (record.get(n) if isinstance(record, dict) else getattr(record, n, None) for n in names)
    return next((value for value in found if value is not None), None)
