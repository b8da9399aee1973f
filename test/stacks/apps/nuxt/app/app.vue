<script setup lang="ts">
import { receipt } from '~~/features/shop/till';
import { lines } from '#hooks';

const { data } = await useFetch('/api/receipt');
</script>

<template>
  <p :data-count="lines().length">client {{ receipt() }}</p>
  <p>{{ data }}</p>
</template>
