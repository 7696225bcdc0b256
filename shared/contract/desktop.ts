export const desktopRequests = {}

export const desktopEvents = {}
