export const mapsRequests = {}

export const mapsEvents = {}
