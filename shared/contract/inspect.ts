export const inspectRequests = {}

export const inspectEvents = {}
