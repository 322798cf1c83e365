import { z } from 'zod';

// The content security policy forbids the eval that zod would try. This must run before any schema is made.
z.config({ jitless: true });
