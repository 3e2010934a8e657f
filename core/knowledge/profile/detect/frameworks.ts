import type { Marker } from './signs.ts';

export const SERVERS: readonly Marker[] = [
  ['NestJS', '@nestjs/core'],
  ['Express', 'express'],
  ['Fastify', 'fastify'],
  ['Koa', 'koa'],
  ['Hono', 'hono'],
  ['hapi', '@hapi/hapi'],
  ['Django', 'django'],
  ['FastAPI', 'fastapi'],
  ['Flask', 'flask'],
  ['Gin', 'github.com/gin-gonic/gin'],
  ['Echo', 'github.com/labstack/echo*'],
  ['Fiber', 'github.com/gofiber/fiber*'],
  ['chi', 'github.com/go-chi/chi*'],
  ['gorilla/mux', 'github.com/gorilla/mux'],
  ['Axum', 'axum'],
  ['Actix Web', 'actix-web actix_web'],
  ['Rocket', 'rocket'],
  ['Spring Boot', 'org.springframework.boot*'],
  ['Quarkus', 'io.quarkus*'],
  ['Micronaut', 'io.micronaut*'],
  ['Ktor', 'io.ktor:ktor-server* io.ktor.server.*'],
  ['ASP.NET Core', 'microsoft.aspnetcore*'],
  ['Rails', 'rails'],
  ['Laravel', 'laravel/framework'],
];

/** Frameworks that only an application depends on. */
export const APP_FRAMEWORKS: readonly Marker[] = [
  ['Next.js', 'next'],
  ['Nuxt', 'nuxt'],
  ['SvelteKit', '@sveltejs/kit'],
  ['Remix', '@remix-run/react'],
  ['Astro', 'astro'],
];

export const UI_FRAMEWORKS: readonly Marker[] = [
  ['Angular', '@angular/core'],
  ['Vue', 'vue nuxt'],
  ['Svelte', 'svelte @sveltejs/kit'],
  ['React', 'react next'],
  ['Solid', 'solid-js'],
  ['Preact', 'preact'],
  ['Lit', 'lit'],
];

export const COMMAND_LINES: readonly Marker[] = [
  ['Cobra', 'github.com/spf13/cobra'],
  ['clap', 'clap'],
  ['Typer', 'typer'],
  ['Click', 'click'],
  ['oclif', '@oclif/core'],
  ['picocli', 'info.picocli:picocli'],
];
