// The same route in Nest, on Express.

import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Module,
  ParseArrayPipe,
  Post,
  UseInterceptors,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Type } from "class-transformer";
import { IsBoolean, IsNumber, IsOptional, IsString, ValidateNested } from "class-validator";
import { json } from "wireform";
import { Returns, useWireform } from "wireform/nest";
import type { Account } from "../models/records.js";

class AddressDto {
  @IsString() street!: string;
  @IsString() city!: string;
  @IsString() postCode!: string;
  @IsNumber() latitude!: number;
  @IsNumber() longitude!: number;
}

class AccountDto {
  @IsString() id!: string;
  @IsString() userName!: string;
  @IsString() displayName!: string;
  @IsString() avatarUrl!: string;
  @IsNumber() age!: number;
  @IsBoolean() isVerified!: boolean;
  @IsNumber() followerCount!: number;
  @IsOptional() @IsNumber() managerId!: number | null;
  @ValidateNested() @Type(() => AddressDto) address!: AddressDto;
  @IsString({ each: true }) roles!: string[];
  @IsNumber({}, { each: true }) recentScores!: number[];
}

@Controller("accounts")
class Stock {
  // This is how Nest runs `ValidationPipe` on a list.
  @Post()
  @UseInterceptors(ClassSerializerInterceptor)
  save(@Body(new ParseArrayPipe({ items: AccountDto, whitelist: true })) list: AccountDto[]) {
    return list;
  }
}

const accounts = json.codec<Account[]>();

@Controller("accounts")
class WithCodecs {
  @Returns(accounts)
  @Post()
  save(@Body({ schema: accounts }) list: Account[]) {
    return list;
  }
}

const isStock = process.argv[2] === "stock";

@Module({ controllers: [isStock ? Stock : WithCodecs] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false });
if (!isStock) useWireform(app);
await app.listen(0, "127.0.0.1");
process.send!(await app.getUrl());
